package dev.dunlin.processor;

import dev.dunlin.platform.db.AccountRow;
import dev.dunlin.platform.db.Origin;
import dev.dunlin.platform.json.ApiObject;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import java.time.Instant;

/** A processor that an account has. */
@Entity
@Table(name = "processor")
public class Processor extends AccountRow {
  /** A processor. */
  public record ProcessorView(
      String id, String object, Instant createdAt, boolean livemode, ProcessorKind kind)
      implements ApiObject {}

  @Enumerated(EnumType.STRING)
  private ProcessorKind kind;

  protected Processor() {}

  Processor(Origin origin, ProcessorKind kind) {
    super("psp", origin);
    this.kind = kind;
  }

  ProcessorKind kind() {
    return kind;
  }

  ProcessorView view() {
    return new ProcessorView(id(), "processor", createdAt(), livemode(), kind);
  }
}
