/** Drives the system's Chromium, for the tests of pages. */
@NullMarked
package dev.dunlin.it.browser;

import org.jspecify.annotations.NullMarked;
