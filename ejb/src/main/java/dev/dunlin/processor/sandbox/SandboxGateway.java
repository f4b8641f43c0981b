package dev.dunlin.processor.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.dunlin.platform.Digests;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.processor.Gateway;
import dev.dunlin.processor.Outcome;
import dev.dunlin.processor.ProcessorConfig;
import dev.dunlin.processor.ProcessorEvent;
import dev.dunlin.processor.ProcessorKind;
import dev.dunlin.processor.ProcessorSettings;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** Answers by the token, in transactions of its own and on the account's clock. */
@ApplicationScoped
public class SandboxGateway implements Gateway {
  @Inject Transactions transactions;
  @Inject SandboxRecords records;

  @Override
  public ProcessorKind kind() {
    return ProcessorKind.SANDBOX;
  }

  @Override
  public void check(ProcessorSettings settings, boolean livemode) {
    if (livemode) {
      throw Refusal.invalid("kind", "cannot be sandbox in a live account");
    }
    settings.refuseIfSet("url", settings.url());
    settings.refuseIfSet("capabilities", settings.capabilities());
    settings.refuseIfSet("secret", settings.secret());
    settings.refuseIfSet("api_key", settings.apiKey());
    settings.refuseIfSet("webhook_secret", settings.webhookSecret());
  }

  @Override
  public Card describe(ProcessorConfig config, String token) {
    return new Card(
        token,
        "Sandbox card (" + SandboxToken.of(token).text() + ")",
        Digests.sha256Hex(token.getBytes(UTF_8)).substring(0, 16));
  }

  @Override
  public CompletableFuture<Outcome> charge(ProcessorConfig config, ChargeCall call) {
    return completedFuture(in(config, () -> records.charge(List.of(call))).get(0));
  }

  @Override
  public Optional<List<Outcome>> chargeAtOnce(ProcessorConfig config, List<ChargeCall> calls) {
    return Optional.of(in(config, () -> records.charge(calls)));
  }

  @Override
  public CompletableFuture<Optional<Outcome>> lookUp(ProcessorConfig config, ChargeCall call) {
    return completedFuture(in(config, () -> records.lookUp(call.key())));
  }

  @Override
  public CompletableFuture<Outcome> capture(
      ProcessorConfig config, ChargeCall call, long amountAtom) {
    return completedFuture(in(config, () -> records.capture(call, amountAtom)));
  }

  @Override
  public CompletableFuture<Outcome> cancel(ProcessorConfig config, ChargeCall call) {
    return completedFuture(in(config, () -> records.cancel(call)));
  }

  @Override
  public CompletableFuture<Outcome> refund(ProcessorConfig config, RefundCall call) {
    return completedFuture(in(config, () -> records.refund(call, false)));
  }

  @Override
  public CompletableFuture<Optional<Outcome>> lookUpRefund(
      ProcessorConfig config, RefundCall call) {
    return completedFuture(in(config, () -> records.lookUpRefund(call.key())));
  }

  @Override
  public CompletableFuture<Outcome> cancelRefund(ProcessorConfig config, RefundCall call) {
    return completedFuture(in(config, () -> records.refund(call, true)));
  }

  @Override
  public List<ProcessorEvent> interpret(ProcessorConfig config, byte[] body) {
    return List.of();
  }

  private <T> T in(ProcessorConfig config, Supplier<T> work) {
    return transactions.call(CallContext.system(config.accountId()), work);
  }
}
