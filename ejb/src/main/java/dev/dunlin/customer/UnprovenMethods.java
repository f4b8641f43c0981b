package dev.dunlin.customer;

import java.util.Collection;
import java.util.Set;

/** Knows which methods customers have given to pay with, and have not yet paid with. */
public interface UnprovenMethods {
  Set<String> among(Collection<String> methodIds);

  /** Stops waiting for it to work. Returns whether it was unproven. */
  boolean forget(String methodId);
}
