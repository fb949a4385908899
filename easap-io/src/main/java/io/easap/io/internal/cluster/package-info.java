/** What the command line knows of a cluster, so that it needs none to build or to run. Not part of the API. */
@NullMarked
package io.easap.io.internal.cluster;

import org.jspecify.annotations.NullMarked;
