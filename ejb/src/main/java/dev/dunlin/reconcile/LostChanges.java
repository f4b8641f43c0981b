package dev.dunlin.reconcile;

import static java.util.Objects.requireNonNull;

import dev.dunlin.finding.Findings;
import dev.dunlin.payment.charge.LostCharges;
import dev.dunlin.payment.restore.Clearances;
import dev.dunlin.payment.restore.Listed;
import dev.dunlin.payment.restore.References;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.subscription.Subscription;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;

/**
 * Reports the subscriptions whose customers have paid for a change that a restore has lost. Nothing
 * makes that invoice again, and the next renewal might charge for the same time.
 */
@ApplicationScoped
public class LostChanges {
  private record Question(String subscriptionId, String customerId, LostCharges.Question toAsk) {}

  @Inject Transactions transactions;
  @Inject AccountEntities entities;
  @Inject LostCharges lost;
  @Inject Findings findings;

  List<Findings.Finding> recover(CallContext context, List<String> subscriptionIds) {
    List<Question> questions =
        transactions.call(
            context,
            () ->
                entities.all(Subscription.class, subscriptionIds).stream()
                    .map(this::question)
                    .toList());
    Map<String, CompletableFuture<Listed>> asked =
        questions.stream()
            .collect(
                Collectors.toMap(Question::subscriptionId, question -> lost.ask(question.toAsk())));
    asked.values().forEach(CompletableFuture::join);
    return transactions.call(
        context,
        () -> {
          List<Findings.Finding> found = new ArrayList<>();
          List<String> settled = new ArrayList<>();
          for (Question question : questions) {
            String id = question.subscriptionId();
            problem(question, requireNonNull(asked.get(id)).join())
                .map(
                    message ->
                        new Findings.Finding(
                            LostCharges.NOT_ADOPTED,
                            Findings.FindingStatus.NEEDS_ATTENTION,
                            id,
                            message))
                .ifPresentOrElse(found::add, () -> settled.add(id));
          }
          findings.withdraw(LostCharges.NOT_ADOPTED, settled);
          return found;
        });
  }

  /** The catch-up may have renewed it, so the period before this one is asked about too. */
  private Question question(Subscription subscription) {
    String id = subscription.id();
    List<String> references = new ArrayList<>(References.ofMovedPeriods(id));
    references.add(References.ofUpdate(id, subscription.cycle().period().start()));
    references.add(References.ofUpdate(id, subscription.cycle().period().end()));
    return new Question(
        id,
        subscription.customerId(),
        lost.question(subscription.customerId(), references.stream().distinct().toList(), false));
  }

  private Optional<String> problem(Question question, Listed listed) {
    if (listed.failure() != null) {
      return Optional.of(
          "A processor has not said whether a change of this subscription was paid before the restore ("
              + listed.failure()
              + "). Run the recover job again.");
    }
    List<String> payments =
        lost.ofLostChanges(question.customerId(), listed).stream()
            .map(Clearances::describe)
            .toList();
    return payments.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "Before the restore, the customer paid "
                + String.join(" and ", payments)
                + " after a change of this subscription's items, plan or billing date, or after a pause. Dunlin's records lack that, so a renewal may charge for the same time."
                + " Repeat the change, which adopts the payment. The recover job resolves this finding when you run it again.");
  }
}
