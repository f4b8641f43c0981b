package dev.dunlin.invoice.collection;

import static java.util.Objects.requireNonNull;

import dev.dunlin.customer.CustomerLocks;
import dev.dunlin.finding.Findings;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceStatus;
import dev.dunlin.payment.charge.ChargeRecovery;
import dev.dunlin.payment.charge.LostCharges;
import dev.dunlin.payment.restore.Listed;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.processor.Gateway;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds the invoices that were paid after the backup, and that nothing is charging now: one that
 * the customer paid on its page, or one whose next retry is days away.
 */
@ApplicationScoped
public class LostPayments {
  private record Question(String invoiceId, String customerId, LostCharges.Question toAsk) {}

  private record Entered(List<String> chargeIds, List<Findings.Finding> findings) {}

  @Inject Transactions transactions;
  @Inject AccountEntities entities;
  @Inject CustomerLocks locks;
  @Inject LostCharges lost;
  @Inject ChargeRecovery recovery;
  @Inject InvoiceCollector collector;
  @Inject Findings findings;

  /** For the recover job. */
  public List<Findings.Finding> recover(CallContext context, List<String> invoiceIds) {
    List<Question> questions =
        transactions.call(
            context,
            () ->
                entities.all(Invoice.class, invoiceIds).stream()
                    .map(
                        invoice ->
                            new Question(
                                invoice.id(),
                                invoice.customerId(),
                                lost.question(
                                    invoice.customerId(),
                                    List.of(InvoiceDebts.of(invoice).reference()),
                                    true)))
                    .toList());
    Map<String, CompletableFuture<Listed>> asked =
        questions.stream()
            .collect(Collectors.toMap(Question::invoiceId, question -> lost.ask(question.toAsk())));
    asked.values().forEach(CompletableFuture::join);
    Entered entered =
        transactions.call(
            context,
            () -> {
              locks.lock(questions.stream().map(Question::customerId).toList());
              Entered all = new Entered(new ArrayList<>(), new ArrayList<>());
              for (Invoice invoice : entities.all(Invoice.class, invoiceIds)) {
                enter(invoice, requireNonNull(asked.get(invoice.id())).join(), all);
              }
              Set<String> open =
                  all.findings().stream()
                      .map(Findings.Finding::objectId)
                      .collect(Collectors.toSet());
              findings.withdraw(
                  LostCharges.NOT_ADOPTED,
                  invoiceIds.stream().filter(id -> !open.contains(id)).toList());
              return all;
            });
    return Stream.concat(
            entered.findings().stream(), recovery.recover(context, entered.chargeIds()).stream())
        .toList();
  }

  private void enter(Invoice invoice, Listed listed, Entered entered) {
    if (invoice.collection().isInFlight() || invoice.status() == InvoiceStatus.PAID) {
      return;
    }
    if (listed.failure() != null) {
      entered
          .findings()
          .add(
              new Findings.Finding(
                  LostCharges.NOT_ADOPTED,
                  Findings.FindingStatus.NEEDS_ATTENTION,
                  invoice.id(),
                  "A processor has not said whether this invoice was paid before the restore ("
                      + listed.failure()
                      + "). Run the recover job again."));
      return;
    }
    Optional<Gateway.Found> payment = lost.unadopted(listed).stream().findFirst();
    if (payment.isEmpty()) {
      return;
    }
    Gateway.Found found = payment.get();
    if (invoice.status() == InvoiceStatus.VOID) {
      entered
          .findings()
          .add(
              LostCharges.notAdopted(
                  invoice.id(),
                  found,
                  "The invoice is void now. Check at the processor what was refunded of the payment, and book the rest with an invoice that is paid out of band."));
      return;
    }
    lost.methodsOf(invoice.customerId()).stream()
        .filter(method -> method.processorId().equals(found.processorId()))
        .reduce((older, newer) -> newer)
        .flatMap(method -> collector.beginAdoption(invoice, method))
        .ifPresentOrElse(
            entered.chargeIds()::add,
            () ->
                entered
                    .findings()
                    .add(
                        LostCharges.notAdopted(
                            invoice.id(),
                            found,
                            "Give the customer a payment method of processor "
                                + found.processorId()
                                + " and run the recover job again, or mark the invoice as paid out of band.")));
  }
}
