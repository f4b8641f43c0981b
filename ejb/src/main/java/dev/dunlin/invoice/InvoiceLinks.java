package dev.dunlin.invoice;

import static java.util.Objects.requireNonNull;

import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.link.LinkKind;
import dev.dunlin.platform.link.SignedLink;
import dev.dunlin.platform.link.SignedLinks;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;

/** The links to invoices' pages. */
@ApplicationScoped
public class InvoiceLinks {
  private static final Duration LIFETIME = Duration.ofDays(31);

  @Inject SignedLinks links;
  @Inject CurrentAccount account;

  /** It is the same all day, and works for at least 30 days from now and from the due date. */
  public SignedLink of(InvoiceView finalized) {
    Instant from = Collections.max(List.of(account.now(), requireNonNull(finalized.dueDate())));
    return links.issue(
        LinkKind.INVOICE, finalized.id(), from.truncatedTo(ChronoUnit.DAYS).plus(LIFETIME));
  }

  /** For a page to link to: whoever holds a link must not get a longer one through it. */
  public String within(SignedLink page, String invoiceId) {
    return links.issue(LinkKind.INVOICE, invoiceId, page.expiresAt()).url();
  }
}
