/** The operator's routes: accounts, console users, jobs, master keys, findings and the audit. */
@NullMarked
package dev.dunlin.web.api.operations;

import org.jspecify.annotations.NullMarked;
