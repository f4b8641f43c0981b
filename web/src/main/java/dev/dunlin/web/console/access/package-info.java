/** Signing in, and the pages of users, accounts and the action log. */
@NullMarked
package dev.dunlin.web.console.access;

import org.jspecify.annotations.NullMarked;
