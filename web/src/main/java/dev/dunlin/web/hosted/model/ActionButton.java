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

  /** The heading of the page that asks for a confirmation. */
  public String title() {
    return switch (action) {
      case CHANGE_PLAN -> "Confirm your new plan";
      case KEEP_PLAN -> "Keep your current plan";
      case PAUSE -> "Confirm your pause";
      case UNPAUSE -> "Call off your pause";
      case RESUME -> "Resume your subscription";
      case CANCEL -> "Cancel your subscription";
      case KEEP -> "Keep your subscription";
    };
  }

  /** The action's name in a URL. */
  public String slug() {
    return Json.name(action).replace('_', '-');
  }
}
