package dev.dunlin.customer;

import dev.dunlin.platform.db.AccountEntity;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The attached payment methods of some customers. */
public final class AttachedMethods {
  private final List<PaymentMethod> all;
  private final Map<String, List<PaymentMethod>> byCustomer;
  private final UnprovenMethods unproven;
  private @Nullable Set<String> unprovenIds;

  AttachedMethods(List<PaymentMethod> all, UnprovenMethods unproven) {
    this.all = all;
    this.byCustomer = all.stream().collect(Collectors.groupingBy(PaymentMethod::customerId));
    this.unproven = unproven;
  }

  /** The method that {@link MethodRules} would have charged. */
  public Optional<PaymentMethod> choose(
      Customer customer, @Nullable String preferredId, Collection<String> excludedIds) {
    return MethodRules.choose(
            AccountEntity.ids(of(customer)),
            PickedMethod.orElse(preferredId),
            customer.defaultPaymentMethodId(),
            excludedIds,
            this::isUnproven)
        .flatMap(id -> find(customer, id));
  }

  public Optional<PaymentMethod> find(Customer customer, String methodId) {
    return of(customer).stream().filter(method -> method.id().equals(methodId)).findFirst();
  }

  /** The first call asks for all of them. A run of plain renewals makes none. */
  public boolean isUnproven(String methodId) {
    if (unprovenIds == null) {
      unprovenIds = unproven.among(AccountEntity.ids(all));
    }
    return unprovenIds.contains(methodId);
  }

  private List<PaymentMethod> of(Customer customer) {
    return byCustomer.getOrDefault(customer.id(), List.of());
  }
}
