package dev.dunlin.webhook.endpoint;

import dev.dunlin.platform.Settings;
import java.time.Duration;

/** The operator's settings for webhooks. */
public final class WebhookSettings {
  private WebhookSettings() {}

  public static Duration retention() {
    return Duration.ofDays(Settings.positive("retention.days", 90));
  }

  static Duration warnAfter() {
    return Duration.ofHours(Settings.positive("webhooks.warn.hours", 6));
  }

  static Duration disableAfterWarning() {
    return Duration.ofHours(Settings.positive("webhooks.disable.hours", 72));
  }
}
