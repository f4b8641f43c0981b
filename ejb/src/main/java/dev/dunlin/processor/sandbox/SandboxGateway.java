package dev.dunlin.processor.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dunlin.platform.Digests;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.Scope;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.processor.Gateway;
import dev.dunlin.processor.Notice;
import dev.dunlin.processor.Outcome;
import dev.dunlin.processor.ProcessorKind;
import dev.dunlin.processor.ProcessorLink;
import dev.dunlin.processor.ProcessorSettings;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Answers by the token, in transactions of its own and on the account's clock. */
@ApplicationScoped
public class SandboxGateway implements Gateway {
  @Inject Transactions transactions;
  @Inject SandboxBook book;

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
    settings.refuseIfSet("secret", settings.secret());
    settings.refuseIfSet("api_key", settings.apiKey());
    settings.refuseIfSet("webhook_secret", settings.webhookSecret());
  }

  @Override
  public Card describe(ProcessorLink link, String token) {
    return new Card(
        token,
        "Sandbox card (" + SandboxToken.of(token).text() + ")",
        Digests.sha256Hex(token.getBytes(UTF_8)).substring(0, 16));
  }

  @Override
  public Outcome charge(ProcessorLink link, ChargeCall call) {
    return in(link, () -> book.charge(List.of(call))).get(0);
  }

  @Override
  public Optional<List<Outcome>> chargeAtOnce(ProcessorLink link, List<ChargeCall> calls) {
    return Optional.of(in(link, () -> book.charge(calls)));
  }

  @Override
  public Optional<Outcome> lookUp(ProcessorLink link, ChargeCall call) {
    return in(link, () -> book.lookUp(call.key()));
  }

  @Override
  public Outcome capture(ProcessorLink link, ChargeCall call, long amountAtom) {
    return in(link, () -> book.capture(call, amountAtom));
  }

  @Override
  public Outcome cancel(ProcessorLink link, ChargeCall call) {
    return in(link, () -> book.cancel(call));
  }

  @Override
  public Outcome refund(ProcessorLink link, RefundCall call) {
    return in(link, () -> book.refund(call, false));
  }

  @Override
  public Optional<Outcome> lookUpRefund(ProcessorLink link, RefundCall call) {
    return in(link, () -> book.lookUpRefund(call.key()));
  }

  @Override
  public Outcome cancelRefund(ProcessorLink link, RefundCall call) {
    return in(link, () -> book.refund(call, true));
  }

  @Override
  public List<Notice> interpret(ProcessorLink link, byte[] body) {
    return List.of();
  }

  private <T> T in(ProcessorLink link, Supplier<T> work) {
    return transactions.call(Scope.system(link.accountId()), work);
  }
}
