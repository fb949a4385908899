/**
 * Hyperspectral super-resolution: a coarse image with many bands (the HSI) and a sharp one with few (the MSI) give a
 * sharp cube with many. Every image is a tensor of rows × columns × bands. Begin with {@link
 * io.easap.tensor.fusion.Fusion}.
 */
@NullMarked
package io.easap.tensor.fusion;

import org.jspecify.annotations.NullMarked;
