/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
/** What is on each link. */
package org.circuitpce.impl.path.ledger;
