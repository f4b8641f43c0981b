package dev.dunlin.processor;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.PublicUrl;
import dev.dunlin.platform.SecretBox;
import dev.dunlin.platform.WallClock;
import dev.dunlin.platform.db.AccountEntity;
import dev.dunlin.platform.db.CreationStamp;
import dev.dunlin.platform.json.Json;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A processor that an account has set up. */
@Entity
@Table(name = "processor")
public class Processor extends AccountEntity {
  /** How long webhooks that are signed with a replaced secret still verify. */
  private static final Duration SECRET_OVERLAP = Duration.ofHours(24);

  @Enumerated(EnumType.STRING)
  private ProcessorKind kind;

  @Column(name = "sealed_settings")
  private @Nullable String sealedSettings;

  /** Also outside the settings, since every charge asks for it. */
  @Column(name = "min_amount_atom")
  private long minAmountAtom;

  @Column(name = "sealed_previous_secret")
  private @Nullable String sealedPreviousSecret;

  @Column(name = "previous_secret_until")
  private @Nullable Instant previousSecretUntil;

  private boolean deleted;

  protected Processor() {}

  Processor(CreationStamp stamp, ProcessorKind kind) {
    super("psp", stamp);
    this.kind = kind;
  }

  void configure(ProcessorSettings settings, SecretBox box) {
    String replaced = settings(box).incomingSecret();
    if (replaced != null && !replaced.equals(settings.incomingSecret())) {
      sealedPreviousSecret = box.seal(replaced, id());
      previousSecretUntil = WallClock.now().plus(SECRET_OVERLAP);
    }
    sealedSettings = box.seal(Json.write(settings), id());
    minAmountAtom = requireNonNullElse(settings.minAmountAtom(), 0L);
  }

  void delete() {
    deleted = true;
  }

  @Override
  public boolean isDeleted() {
    return deleted;
  }

  public ProcessorKind kind() {
    return kind;
  }

  public long minAmountAtom() {
    return minAmountAtom;
  }

  public ProcessorSettings settings(SecretBox box) {
    return sealedSettings == null ? ProcessorSettings.SANDBOX : open(sealedSettings, id(), box);
  }

  static ProcessorSettings open(String sealedSettings, String id, SecretBox box) {
    return Json.read(box.open(sealedSettings, id), ProcessorSettings.class);
  }

  /** The secrets that its webhooks may be signed with now. */
  public List<String> incomingSecrets(SecretBox box) {
    boolean overlaps =
        sealedPreviousSecret != null
            && requireNonNull(previousSecretUntil).isAfter(WallClock.now());
    return Stream.of(
            settings(box).incomingSecret(),
            overlaps ? box.open(requireNonNull(sealedPreviousSecret), id()) : null)
        .filter(Objects::nonNull)
        .toList();
  }

  ProcessorView view(SecretBox box) {
    ProcessorSettings set = settings(box);
    return new ProcessorView(
        id(),
        "processor",
        createdAt(),
        livemode(),
        kind,
        set.name(),
        set.url(),
        set.timeout().toSeconds(),
        minAmountAtom,
        set.allowedIps(),
        set.limits().concurrent(),
        set.maxCallsPerSecond(),
        requireNonNullElse(set.capabilities(), List.of()),
        kind == ProcessorKind.SANDBOX ? null : PublicUrl.of("/inbound/" + id()),
        requireNonNullElse(set.metadata(), Json.object(null)));
  }
}
