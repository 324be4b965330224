@NullMarked
package org.gridsettle.reports.diff;

import org.jspecify.annotations.NullMarked;
