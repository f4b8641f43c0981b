package dev.dunlin.payment.dispute;

import dev.dunlin.payment.PaymentFilter;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.processor.ProcessorEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import org.jspecify.annotations.Nullable;

/** Reads disputes. */
@ApplicationScoped
public class DisputeQueries {
  @Inject AccountEntities entities;

  public DisputeView get(String id) {
    return entities.get(Dispute.class, id).view();
  }

  public Page<DisputeView> list(
      PaymentFilter filter, ProcessorEvent.@Nullable DisputeStatus status, PageRequest page) {
    return entities
        .page(Dispute.class, filter.where().is("status", status), page)
        .map(Dispute::view);
  }
}
