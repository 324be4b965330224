@NullMarked
package org.gridsettle.cli.repair;

import org.jspecify.annotations.NullMarked;
