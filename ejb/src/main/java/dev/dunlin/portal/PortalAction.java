package dev.dunlin.portal;

/** What a customer can do to a subscription. */
public enum PortalAction {
  CHANGE_PLAN(PortalFeature.CHANGE_PLAN),
  KEEP_PLAN(PortalFeature.CHANGE_PLAN),
  PAUSE(PortalFeature.PAUSE),
  UNPAUSE(PortalFeature.PAUSE),
  RESUME(PortalFeature.PAUSE),
  CANCEL(PortalFeature.CANCEL),
  KEEP(PortalFeature.CANCEL);

  private final PortalFeature feature;

  PortalAction(PortalFeature feature) {
    this.feature = feature;
  }

  PortalFeature feature() {
    return feature;
  }
}
