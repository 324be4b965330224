/** What every command shares as a process: exit codes, logs without secrets, and temporary files. */
@NullMarked
package org.gridsettle.cli.process;

import org.jspecify.annotations.NullMarked;
