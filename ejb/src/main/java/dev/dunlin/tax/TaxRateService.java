package dev.dunlin.tax;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.event.EventLog;
import dev.dunlin.event.EventType;
import dev.dunlin.money.Percents;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.platform.db.Where;
import dev.dunlin.platform.json.Patch;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.inject.Inject;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Creates, reads and changes tax rates. */
@Stateless
@TransactionAttribute(MANDATORY)
public class TaxRateService {
  /** How many rates one line can have. */
  public static final int MAX_RATES = 5;

  @Inject AccountEntities entities;
  @Inject CurrentAccount account;
  @Inject EventLog events;

  public TaxRateView create(NewTaxRate request) {
    if (!Percents.isWithin(request.percent(), 0, 100)) {
      throw Refusal.invalid("percent", "must be from 0 to 100, with at most four decimal places");
    }
    return events.created(
        EventType.TAX_RATE_CREATED, entities.add(new TaxRate(account.stamp(), request)).view());
  }

  public TaxRateView get(String id) {
    return entities.get(TaxRate.class, id).view();
  }

  public Page<TaxRateView> list(@Nullable TaxRateStatus status, PageRequest page) {
    Where where = new Where().is("active", status == null ? null : status == TaxRateStatus.ACTIVE);
    return entities.page(TaxRate.class, where, page).map(TaxRate::view);
  }

  public TaxRateView update(String id, Patch<TaxRateDetails> patch) {
    TaxRate rate = entities.lock(TaxRate.class, id, null);
    TaxRateView before = rate.view();
    rate.describe(patch.applyTo(rate.details()));
    return events.changedIfDifferent(EventType.TAX_RATE_UPDATED, before, rate.view());
  }

  /** Checks a request's {@code tax_rate_ids}. Those that are set already may be inactive. */
  public List<String> checked(@Nullable List<String> wanted, List<String> current) {
    List<String> ids = requireNonNullElse(wanted, List.of());
    for (int i = 0; i < ids.size(); i++) {
      String param = "tax_rate_ids[" + i + "]";
      TaxRate rate = entities.get(TaxRate.class, ids.get(i), param);
      if (ids.indexOf(rate.id()) != i) {
        throw Refusal.invalid(param, "is named twice");
      }
      if (rate.status() == TaxRateStatus.INACTIVE && !current.contains(rate.id())) {
        throw Refusal.invalid(param, "is inactive");
      }
    }
    return ids;
  }
}
