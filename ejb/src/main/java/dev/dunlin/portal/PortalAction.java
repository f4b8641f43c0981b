package dev.dunlin.portal;

import dev.dunlin.platform.json.Json;

/** What a customer can do to a subscription. */
public enum PortalAction {
  CHANGE_PLAN("Change plan", PortalFeature.CHANGE_PLAN),
  KEEP_PLAN("Keep current plan", PortalFeature.CHANGE_PLAN),
  PAUSE("Pause", PortalFeature.PAUSE),
  UNPAUSE("Do not pause", PortalFeature.PAUSE),
  RESUME("Resume", PortalFeature.PAUSE),
  CANCEL("Cancel", PortalFeature.CANCEL),
  KEEP("Keep subscription", PortalFeature.CANCEL);

  private final String label;
  private final PortalFeature feature;

  PortalAction(String label, PortalFeature feature) {
    this.label = label;
    this.feature = feature;
  }

  public String label() {
    return label;
  }

  /** It has a page with a form. The others are one button. */
  public boolean hasQuestions() {
    return this == CHANGE_PLAN || this == PAUSE || this == CANCEL;
  }

  public String slug() {
    return Json.name(this).replace('_', '-');
  }

  PortalFeature feature() {
    return feature;
  }
}
