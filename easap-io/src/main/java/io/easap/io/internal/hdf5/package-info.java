/** The data sets of an HDF5 file as plain numbers. */
@NullMarked
package io.easap.io.internal.hdf5;

import org.jspecify.annotations.NullMarked;
