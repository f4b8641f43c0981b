package dev.dunlin.payment;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.dunlin.processor.Gateway;
import dev.dunlin.processor.Outcome;
import dev.dunlin.processor.ProcessorConfig;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A gateway that notes which calls it gets. Its look-ups find the given outcome, if any. */
public final class RecordingGateway {
  private final List<String> calls = new ArrayList<>();
  private final Outcome standing;

  public RecordingGateway(Outcome standing) {
    this.standing = standing;
  }

  public ProcessorConfig config() {
    Gateway gateway =
        (Gateway)
            Proxy.newProxyInstance(
                Gateway.class.getClassLoader(),
                new Class<?>[] {Gateway.class},
                (proxy, method, arguments) -> {
                  calls.add(method.getName());
                  return completedFuture(
                      method.getName().startsWith("lookUp")
                          ? Optional.ofNullable(standing)
                          : new Outcome.Pending(null, null));
                });
    return new ProcessorConfig("acct_1", "psp_1", false, null, gateway, false);
  }

  public String calls() {
    return String.join(" ", calls);
  }
}
