package dev.dunlin.catalog;

import dev.dunlin.platform.db.AccountEntity;
import dev.dunlin.platform.db.CreationStamp;
import dev.dunlin.platform.json.Json;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import org.jspecify.annotations.Nullable;

/** Something that is sold. Its name is what invoice lines say. */
@Entity
@Table(name = "product")
public class Product extends AccountEntity {
  private String name = "";
  private @Nullable String description;
  private boolean active;
  private @Nullable String metadata;

  protected Product() {}

  Product(CreationStamp stamp, ProductDetails details) {
    super("prod", stamp);
    describe(details);
  }

  void describe(ProductDetails details) {
    name = details.name();
    description = details.description();
    active = !Boolean.FALSE.equals(details.active());
    metadata = Json.writeNullable(details.metadata());
  }

  String name() {
    return name;
  }

  boolean isActive() {
    return active;
  }

  ProductDetails details() {
    return new ProductDetails(name, description, active, Json.object(metadata));
  }

  public ProductView view() {
    return new ProductView(
        id(), "product", createdAt(), livemode(), name, description, active, Json.object(metadata));
  }
}
