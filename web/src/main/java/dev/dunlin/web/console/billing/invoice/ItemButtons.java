package dev.dunlin.web.console.billing.invoice;

import dev.dunlin.invoice.item.ItemDeletions;
import dev.dunlin.platform.Refusal;
import dev.dunlin.web.console.kit.Ui;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** What can be done with the items that are pending or on a draft. */
@ApplicationScoped
public class ItemButtons {
  @Inject ItemDeletions deletions;

  /** For each of these ids, the button that removes the item, or why there is none. */
  public Function<String, Object> toRemove(List<String> itemIds) {
    Map<String, Refusal> obstacles = deletions.obstacles(itemIds);
    return id -> {
      Refusal obstacle = obstacles.get(id);
      if (obstacle == null) {
        return Ui.button("Remove", "invoice-items/" + id + "/remove");
      }
      return new Ui.Styled(
          "quiet",
          obstacle.code().equals(ItemDeletions.CREDITED)
              ? "A later change builds on it"
              : "Partly invoiced already");
    };
  }
}
