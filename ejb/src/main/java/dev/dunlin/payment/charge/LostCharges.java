package dev.dunlin.payment.charge;

import static java.util.Objects.requireNonNull;

import dev.dunlin.customer.PaymentMethod;
import dev.dunlin.finding.Findings;
import dev.dunlin.payment.Charge;
import dev.dunlin.payment.ChargeStatus;
import dev.dunlin.payment.restore.Clearances;
import dev.dunlin.payment.restore.Listed;
import dev.dunlin.payment.restore.References;
import dev.dunlin.platform.Ids;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.UnitOfWork;
import dev.dunlin.platform.db.Where;
import dev.dunlin.processor.Gateway;
import dev.dunlin.processor.Processor;
import dev.dunlin.processor.ProcessorConfig;
import dev.dunlin.processor.ProcessorKind;
import dev.dunlin.processor.Processors;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;

/**
 * Asks an account's processors what they have under a reference, and tells which of it Dunlin
 * lacks.
 */
@ApplicationScoped
public class LostCharges {
  /** The kind of finding for a payment that a processor has, and that no charge can stand for. */
  public static final String NOT_ADOPTED = "payment_not_adopted";

  /** A processor, and the tokens that the customer has or had there. */
  record Source(ProcessorConfig config, List<String> tokens) {
    boolean keepsReferences() {
      return config.gateway().keepsReferences(config);
    }
  }

  /** What to ask, and whom. It is read in a transaction, and asked outside one. */
  public record Question(List<String> references, List<Source> sources) {
    boolean hasSilentProcessor() {
      return sources.stream()
          .anyMatch(source -> !source.keepsReferences() && !source.tokens().isEmpty());
    }
  }

  /** Read once for a whole batch of renewals. */
  private record Reported(Set<String> objectIds) implements UnitOfWork.Buffer {
    @Override
    public void flush() {}

    @Override
    public int order() {
      return 0;
    }
  }

  @Inject AccountEntities entities;
  @Inject Sql sql;
  @Inject CurrentAccount account;
  @Inject Processors processors;

  /**
   * Takes in each processor where the customer has had a payment method.
   *
   * @param asksAll also the processors where the customer has no method, since the restore may have
   *     lost one
   */
  public Question question(String customerId, List<String> references, boolean asksAll) {
    List<PaymentMethod> methods = methodsOf(customerId);
    List<Source> sources = new ArrayList<>();
    for (Processor processor : processors.all()) {
      List<String> tokens =
          methods.stream()
              .filter(method -> method.processorId().equals(processor.id()))
              .map(PaymentMethod::token)
              .toList();
      if (processor.kind() != ProcessorKind.SANDBOX && (asksAll || !tokens.isEmpty())) {
        sources.add(new Source(processors.config(processor.id()), tokens));
      }
    }
    return new Question(references, sources);
  }

  /** Deleted ones too, oldest first. */
  public List<PaymentMethod> methodsOf(String customerId) {
    return entities.list(PaymentMethod.class, new Where().is("customer_id", customerId));
  }

  public CompletableFuture<Listed> ask(Question question) {
    return Listed.of(
        question.sources().stream()
            .filter(Source::keepsReferences)
            .flatMap(
                source ->
                    question.references().stream()
                        .map(
                            reference ->
                                source
                                    .config()
                                    .gateway()
                                    .chargesUnder(source.config(), reference, source.tokens())))
            .toList());
  }

  /** The payments that have moved money or still may, and that no charge stands for. */
  public List<Gateway.Found> unadopted(Listed listed) {
    Map<String, ChargeStatus> known = known(listed);
    return listed.found().stream()
        .filter(
            found ->
                found.isLive() && found.callReference() != null && !known.containsKey(found.key()))
        .toList();
  }

  /**
   * The unadopted payments under references of one subscription's changes that nothing is about to
   * adopt.
   */
  public List<Gateway.Found> ofLostChanges(String customerId, Listed listed) {
    return unadopted(listed).stream()
        .filter(found -> !References.isOfRenewal(requireNonNull(found.callReference())))
        .filter(found -> !isAwaited(customerId, found))
        .toList();
  }

  /** Whether a finding about a payment for a lost change of the subscription is still open. */
  boolean isReported(String subscriptionId) {
    return UnitOfWork.current()
        .buffer(
            Reported.class,
            () ->
                new Reported(
                    Set.copyOf(
                        sql.texts(
                            "select object_id from finding where account_id = ? and kind = ? and status = 'NEEDS_ATTENTION'",
                            account.id(),
                            NOT_ADOPTED))))
        .objectIds()
        .contains(subscriptionId);
  }

  /** Whether a later renewal of the payment's subscription has been paid, and not by adoption. */
  boolean isOvertaken(String customerId, Gateway.Found found) {
    return Ids.isWellFormed(found.key())
        && !sql.texts(
                """
                select id from charge
                where customer_id = ? and account_id = ? and id > ? and starts_with(call_reference, ?)
                  and adopted_key is null and (select status from invoice where id = invoice_id) = 'PAID'
                limit 1
                """,
                customerId,
                account.id(),
                found.key(),
                References.stemOfRenewals(
                    References.subscriptionOf(requireNonNull(found.callReference()))))
            .isEmpty();
  }

  private boolean isAwaited(String customerId, Gateway.Found found) {
    return !sql.texts(
            "select id from charge where customer_id = ? and account_id = ? and call_reference = ? and clearance is not null limit 1",
            customerId,
            account.id(),
            requireNonNull(found.callReference()))
        .isEmpty();
  }

  public static Findings.Finding notAdopted(String invoiceId, Gateway.Found found, String advice) {
    return new Findings.Finding(
        NOT_ADOPTED,
        Findings.FindingStatus.NEEDS_ATTENTION,
        invoiceId,
        "Before the restore, the customer paid "
            + Clearances.describe(found)
            + " for this invoice, and Dunlin's records lack that. "
            + advice);
  }

  /** The status of the charges that have one of the listed keys, by that key. */
  Map<String, ChargeStatus> known(Listed listed) {
    Map<String, ChargeStatus> known = new HashMap<>();
    List<String> keys = listed.found().stream().map(Gateway.Found::key).toList();
    if (!keys.isEmpty()) {
      sql.flushEntitiesIfAny(Charge.class);
      sql.list(
              """
          select id, status from charge where id = any(?) and account_id = ?
          union all
          select adopted_key, status from charge where adopted_key = any(?) and account_id = ?
          """,
              row -> Map.entry(row.getString(1), ChargeStatus.valueOf(row.getString(2))),
              keys,
              account.id(),
              keys,
              account.id())
          .forEach(entry -> known.put(entry.getKey(), entry.getValue()));
    }
    return known;
  }
}
