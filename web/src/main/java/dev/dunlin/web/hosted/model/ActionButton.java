package dev.dunlin.web.hosted.model;

import dev.dunlin.platform.json.Json;
import dev.dunlin.portal.PortalAction;

/** How the portal shows an action on a subscription. */
public record ActionButton(PortalAction action) {
  public String label() {
    return switch (action) {
      case CHANGE_PLAN -> "Change plan";
      case KEEP_PLAN -> "Keep current plan";
      case PAUSE -> "Pause";
      case UNPAUSE -> "Do not pause";
      case RESUME -> "Resume";
      case CANCEL -> "Cancel";
      case KEEP -> "Keep subscription";
    };
  }

  /** It leads to a page with a form. The others act at once. */
  public boolean hasQuestions() {
    return action == PortalAction.CHANGE_PLAN
        || action == PortalAction.PAUSE
        || action == PortalAction.CANCEL;
  }

  /** The action's name in a URL. */
  public String slug() {
    return Json.name(action).replace('_', '-');
  }
}
