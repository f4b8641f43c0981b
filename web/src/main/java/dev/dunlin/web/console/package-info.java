/** The operators' console. This package admits and answers requests; its subpackages are pages. */
@NullMarked
package dev.dunlin.web.console;

import org.jspecify.annotations.NullMarked;
