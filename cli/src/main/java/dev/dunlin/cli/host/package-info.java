/** What the launcher needs of the machine: processes, ports, files and downloads. */
@NullMarked
package dev.dunlin.cli.host;

import org.jspecify.annotations.NullMarked;
