package dev.dunlin.portal;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;

import dev.dunlin.customer.Customer;
import dev.dunlin.hosted.MandateLimitsForm;
import dev.dunlin.hosted.PageErrors;
import dev.dunlin.hosted.Visitor;
import dev.dunlin.mandate.MandateLimits;
import dev.dunlin.mandate.MandateService;
import dev.dunlin.mandate.MandateView;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.inject.Inject;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Lets a customer raise or lower their own mandates. */
@Stateless
@TransactionAttribute(MANDATORY)
public class PortalMandateService {
  /** The form. {@code until} is the last day on which a charge is allowed. */
  public record LimitsForm(
      @Nullable String cap,
      @Nullable String budget,
      @Nullable String total,
      @Nullable String until) {}

  @Inject AccountEntities entities;
  @Inject CurrentAccount account;
  @Inject PortalSessionService sessions;
  @Inject MandateService mandates;

  public MandateView get(Visitor visitor, String id) {
    sessions.require(visitor, PortalFeature.MANDATES);
    MandateView mandate = mandates.get(id);
    if (!mandate.customerId().equals(visitor.customer())) {
      throw Refusal.notFound("mandate", id, null);
    }
    return mandate;
  }

  public LimitsForm form(Visitor visitor, MandateView mandate) {
    MandateLimitsForm typed =
        MandateLimitsForm.of(
            new MandateLimits(
                mandate.capAmountAtom(), mandate.budgetAtom(), mandate.maxAmountAtom(), null),
            mandate.currency());
    return new LimitsForm(
        typed.cap(),
        typed.budget(),
        typed.total(),
        mandate.expiresAt() == null
            ? null
            : mandate.expiresAt().atZone(visitor.zone()).toLocalDate().toString());
  }

  /** An expiry whose date is left alone keeps its time of day. */
  public void set(Visitor visitor, String id, LimitsForm typed) {
    entities.lock(Customer.class, visitor.customer(), null);
    MandateView mandate = get(visitor, id);
    Instant expiresAt =
        Objects.equals(typed.until(), form(visitor, mandate).until())
            ? mandate.expiresAt()
            : endOf(typed.until(), visitor.zone());
    mandates.setByCustomer(
        visitor.customer(),
        id,
        new MandateLimitsForm(typed.cap(), typed.budget(), typed.total())
            .read(mandate.currency(), 0, expiresAt));
  }

  private @Nullable Instant endOf(@Nullable String day, ZoneId zone) {
    if (day == null) {
      return null;
    }
    Refusal refusal = PageErrors.field("until", "Enter a date from today on, or leave it empty.");
    try {
      LocalDate date = LocalDate.parse(day);
      if (date.getYear() >= 9999 || date.isBefore(account.now().atZone(zone).toLocalDate())) {
        throw refusal;
      }
      return date.plusDays(1).atStartOfDay(zone).toInstant().minusSeconds(1);
    } catch (DateTimeException malformed) {
      throw refusal;
    }
  }
}
