package dev.dunlin.customer;

import dev.dunlin.platform.link.LinkKind;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides which payment method is charged, and what a method that a customer has given replaces
 * once it has worked. Ids sort by age.
 */
public final class MethodRules {
  private MethodRules() {}

  /**
   * The preferred method, else the default, else the newest that is not unproven; never an excluded
   * one.
   */
  static Optional<String> choose(
      Collection<String> attachedIds,
      @Nullable String preferredId,
      @Nullable String defaultId,
      Collection<String> excludedIds,
      Collection<String> unprovenIds) {
    List<String> usable = attachedIds.stream().filter(id -> !excludedIds.contains(id)).toList();
    return Stream.concat(Stream.ofNullable(preferredId), Stream.ofNullable(defaultId))
        .filter(usable::contains)
        .findFirst()
        .or(
            () ->
                usable.stream()
                    .filter(id -> !unprovenIds.contains(id))
                    .max(Comparator.naturalOrder()));
  }

  /** A payment that works late does not undo the choice of a method that was added after it. */
  static boolean replacesDefault(String givenId, @Nullable String defaultId) {
    return defaultId == null || givenId.compareTo(defaultId) > 0;
  }

  /**
   * Whether it takes the place of a subscription's own method. A subscription with none follows the
   * default.
   *
   * @param hasPaidIt it has paid one of that subscription's invoices
   * @param isInArrears the subscription has a failed invoice
   */
  public static boolean replacesOwn(
      String givenId,
      LinkKind page,
      @Nullable String ownId,
      boolean hasPaidIt,
      boolean isInArrears) {
    return ownId != null
        && givenId.compareTo(ownId) > 0
        && switch (page) {
          case CHECKOUT, INVOICE -> hasPaidIt;
          case PAYMENT_METHOD -> hasPaidIt || isInArrears;
          case PORTAL -> true;
        };
  }
}
