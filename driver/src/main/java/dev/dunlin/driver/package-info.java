/**
 * What Dunlin adds to PostgreSQL's JDBC driver. It is installed beside the driver, since the server
 * connects by itself too, and before the application has started.
 */
@NullMarked
package dev.dunlin.driver;

import org.jspecify.annotations.NullMarked;
