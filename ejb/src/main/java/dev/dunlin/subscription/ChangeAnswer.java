package dev.dunlin.subscription;

/** The changed subscription, or with {@code is_preview} what the change would do. */
public sealed interface ChangeAnswer permits SubscriptionView, ChangePreview {}
