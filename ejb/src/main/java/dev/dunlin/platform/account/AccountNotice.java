package dev.dunlin.platform.account;

import java.util.List;

/**
 * Fired, in the account's transaction, for something that its notification email should be told.
 *
 * @param url the page on which the reader can act
 */
public record AccountNotice(
    String template, String subject, List<String> paragraphs, String linkLabel, String url) {}
