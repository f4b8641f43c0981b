package dev.dunlin.web.console.timeline;

import java.util.List;
import tools.jackson.databind.JsonNode;

/**
 * What a change of a subscription did to its bills.
 *
 * @param lines the invoice lines or items that it made
 * @param voided the unpaid invoices of the changes that it undid
 */
record ChangeBilling(List<JsonNode> lines, List<JsonNode> voided) {
  static final ChangeBilling NONE = new ChangeBilling(List.of(), List.of());
}
