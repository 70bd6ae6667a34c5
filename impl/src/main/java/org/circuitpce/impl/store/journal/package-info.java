/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
/** What has happened on this member, in files of its own. Nothing here makes a caller wait for the disk. */
package org.circuitpce.impl.store.journal;
