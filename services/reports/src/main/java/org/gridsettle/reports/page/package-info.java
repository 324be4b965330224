@NullMarked
package org.gridsettle.reports.page;

import org.jspecify.annotations.NullMarked;
