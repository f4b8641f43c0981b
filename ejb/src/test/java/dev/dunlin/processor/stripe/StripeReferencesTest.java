package dev.dunlin.processor.stripe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dunlin.platform.Ids;
import dev.dunlin.processor.Gateway;
import dev.dunlin.processor.ProcessorUnavailable;
import dev.dunlin.processor.stripe.fake.FakeStripe;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class StripeReferencesTest extends AgainstFakeStripe {
  private final String token = saved("ok");

  @Test
  void itListsWhatHasTheReferenceOrNoneOldestFirst() {
    String first = send("in_1", 100);
    send("in_2", 200);
    String unreferenced = send(null, 300);
    String last = send("in_1", 400);

    assertThat(gateway.chargesUnder(config, "in_1", List.of(token, token)).join())
        .map(found -> found.key() + " " + found.callReference() + " " + found.amountAtom())
        .containsExactly(first + " in_1 100", unreferenced + " null 300", last + " in_1 400");
    assertThat(stripe.requests()).noneMatch(request -> request.path().contains("search"));
  }

  @Test
  void anotherAccountsKeyProvesNothing() {
    send("in_1", 100);
    try (FakeStripe other = new FakeStripe()) {
      assertThatThrownBy(
              () ->
                  gateway
                      .chargesUnder(configOf(other, FakeStripe.API_KEY), "in_1", List.of(token))
                      .join())
          .hasCauseInstanceOf(ProcessorUnavailable.class);
    }
  }

  @Test
  void aDeletedCustomerHoldsNothingUp() {
    stripe.customers().delete(SavedMethod.parse(token).customer());

    assertThat(gateway.chargesUnder(config, "in_1", List.of(token)).join()).isEmpty();
  }

  private String send(@Nullable String reference, long atoms) {
    String key = Ids.next("ch");
    gateway
        .charge(
            config,
            new Gateway.ChargeCall(key, token, atoms, USD, true, Instant.now(), null, reference))
        .join();
    return key;
  }
}
