package dev.dunlin.payment;

import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.platform.db.Rows;
import dev.dunlin.processor.Notice;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import org.jspecify.annotations.Nullable;

/** Reads disputes. */
@ApplicationScoped
public class DisputeQueries {
  @Inject Rows rows;

  public DisputeView get(String id) {
    return rows.get(Dispute.class, id).view();
  }

  public Page<DisputeView> list(
      PaymentFilter filter, Notice.@Nullable DisputeStatus status, PageRequest page) {
    return rows.page(Dispute.class, filter.where().is("status", status), page).map(Dispute::view);
  }
}
