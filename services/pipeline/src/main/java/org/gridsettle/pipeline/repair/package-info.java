@NullMarked
package org.gridsettle.pipeline.repair;

import org.jspecify.annotations.NullMarked;
