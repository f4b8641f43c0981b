package dev.dunlin.erasure;

import java.util.List;

/** The customer who is being erased, the ids of all that they own, and how to find them in text. */
record DataSubject(
    String accountId, String customerId, List<String> objectIds, PersonalDataMatcher matcher) {}
