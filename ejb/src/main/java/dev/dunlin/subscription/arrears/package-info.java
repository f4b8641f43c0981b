/** What goes back to a customer whose subscription dunning cancels. */
@NullMarked
package dev.dunlin.subscription.arrears;

import org.jspecify.annotations.NullMarked;
