/**
 * Findings: what the operator should know was repaired, or needs a person. Any feature may raise
 * one.
 */
@NullMarked
package dev.dunlin.finding;

import org.jspecify.annotations.NullMarked;
