@NullMarked
package org.gridsettle.grid.work;

import org.jspecify.annotations.NullMarked;
