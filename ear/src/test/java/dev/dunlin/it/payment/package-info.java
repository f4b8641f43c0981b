/** Payments against a gateway that keeps its own book, which is where charges are counted. */
package dev.dunlin.it.payment;
