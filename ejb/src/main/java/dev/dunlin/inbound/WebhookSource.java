package dev.dunlin.inbound;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.PublicUrl;
import dev.dunlin.platform.SecretBox;
import dev.dunlin.platform.db.AccountEntity;
import dev.dunlin.platform.db.CreationStamp;
import dev.dunlin.platform.json.Json;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import org.jspecify.annotations.Nullable;

/** A provider whose webhooks are re-published as events. */
@Entity
@Table(name = "webhook_source")
public class WebhookSource extends AccountEntity {
  private static final String PREFIX = "src";

  @Column(name = "sealed_settings")
  private String sealedSettings;

  private boolean deleted;

  protected WebhookSource() {}

  WebhookSource(CreationStamp stamp, SourceSettings settings, SecretBox box) {
    super(PREFIX, stamp);
    sealedSettings = sealed(settings, box);
  }

  /** The other senders are processors. */
  static boolean isSource(String senderId) {
    return senderId.startsWith(PREFIX + "_");
  }

  void configure(SourceSettings settings, SecretBox box) {
    sealedSettings = sealed(settings, box);
  }

  void delete() {
    deleted = true;
  }

  @Override
  public boolean isDeleted() {
    return deleted;
  }

  public SourceSettings settings(SecretBox box) {
    return Json.read(box.open(sealedSettings, id()), SourceSettings.class);
  }

  SourceView view(SecretBox box, @Nullable String shownSecret) {
    SourceSettings settings = settings(box);
    SenderChecks sender = settings.sender();
    return new SourceView(
        id(),
        "webhook_source",
        createdAt(),
        livemode(),
        settings.name(),
        settings.description(),
        PublicUrl.of("/inbound/" + id()),
        settings.formatOrDefault(),
        settings.custom(),
        shownSecret,
        sender.secrets().size(),
        sender.allowedIps(),
        sender.tolerance().toSeconds(),
        requireNonNullElse(settings.metadata(), Json.object(null)));
  }

  private String sealed(SourceSettings settings, SecretBox box) {
    settings.check();
    return box.seal(Json.write(settings), id());
  }
}
