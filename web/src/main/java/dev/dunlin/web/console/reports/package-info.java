/** Home, and the finance reports. */
@NullMarked
package dev.dunlin.web.console.reports;

import org.jspecify.annotations.NullMarked;
