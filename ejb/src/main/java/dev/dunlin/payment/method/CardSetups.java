package dev.dunlin.payment.method;

import dev.dunlin.customer.Customer;
import dev.dunlin.customer.PaymentMethodService;
import dev.dunlin.customer.PaymentMethodView;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.link.LinkKind;
import dev.dunlin.platform.link.SignedLink;
import dev.dunlin.platform.work.Dispatch;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.util.Optional;

/**
 * Remembers why each of a processor's pages for saving a card was opened, so that a card pays only
 * for what its owner was looking at.
 */
@ApplicationScoped
public class CardSetups {
  @Inject Sql sql;
  @Inject CurrentAccount account;
  @Inject AccountEntities entities;
  @Inject PaymentMethodService methods;
  @Inject Event<CardArriving> arrivals;
  @Inject Event<CardSaved> saves;

  /** Also forgets the pages that were opened longer ago than a processor keeps its events. */
  public void expect(String reference, SignedLink from) {
    sql.update(
        "delete from card_setup where account_id = ? and opened_at < now() - interval '31 days'",
        account.id());
    sql.update(
        "insert into card_setup (account_id, reference, page, subject_id) values (?, ?, ?, ?)",
        account.id(),
        reference,
        from.kind().name(),
        from.subjectId());
  }

  /**
   * Whether the page that was opened last from this link is still open, as far as Dunlin knows, or
   * its card is about to be charged.
   */
  public boolean isExpected(SignedLink from) {
    return sql.first(
            "select (not completed or terms is not null) and opened_at > now() - interval '24 hours' from card_setup where account_id = ? and subject_id = ? order by opened_at desc limit 1",
            row -> row.getBoolean(1),
            account.id(),
            from.subjectId())
        .orElse(false);
  }

  /** Hold no lock. */
  public void arriving(String reference, String customerId) {
    sql.first(
            "select page from card_setup where account_id = ? and reference = ? and not completed and terms is not null",
            row -> new CardArriving(reference, LinkKind.valueOf(row.getString(1)), customerId),
            account.id(),
            reference)
        .ifPresent(arrivals::fire);
  }

  /**
   * Says what a card from the processor's page is for. One from a page that the merchant opened has
   * nothing to pay, and so becomes the default at once.
   */
  public void completed(String reference, PaymentMethodView method) {
    Optional<CardSaved> saved =
        sql.first(
            "update card_setup set completed = true where account_id = ? and reference = ? and not completed returning page, subject_id",
            row ->
                new CardSaved(
                    reference,
                    LinkKind.valueOf(row.getString(1)),
                    row.getString(2),
                    method.customerId(),
                    method.id()),
            account.id(),
            reference);
    if (saved.isPresent()) {
      methods.awaitProof(method.id(), saved.get().page(), saved.get().subjectId());
      saves.fire(saved.get());
    } else {
      methods.accept(
          entities.referred(Customer.class, method.customerId()), method.id(), Dispatch.QUEUED);
    }
  }
}
