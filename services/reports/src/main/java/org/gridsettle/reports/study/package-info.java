@NullMarked
package org.gridsettle.reports.study;

import org.jspecify.annotations.NullMarked;
