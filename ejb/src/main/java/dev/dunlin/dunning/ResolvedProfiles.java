package dev.dunlin.dunning;

import jakarta.transaction.TransactionScoped;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * The profiles that a transaction has looked up, so that a batch of declines asks once for each
 * plan.
 */
@TransactionScoped
public class ResolvedProfiles implements Serializable {

  private static final long serialVersionUID = 1;

  private final Map<List<String>, String> idByResources = new HashMap<>();

  public String idFor(List<String> resources, Supplier<String> lookUp) {
    return idByResources.computeIfAbsent(resources, absent -> lookUp.get());
  }
}
