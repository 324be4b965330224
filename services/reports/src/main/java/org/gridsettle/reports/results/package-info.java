@NullMarked
package org.gridsettle.reports.results;

import org.jspecify.annotations.NullMarked;
