/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VFD_PAGES_H
#define VFD_PAGES_H

#include <linux/ktime.h>
#include <linux/types.h>

#include "cursor.h"
#include "flicker.h"
#include "view.h"

#define VFD_DEFAULT_PRIORITY	3
/* From this priority on, a page covers the plain screen. */
#define VFD_ALERT_PRIORITY	8

/**
 * struct vfd_page - a named page, the plain screen or the notice
 * @next: the named page that was made after it
 * @name: its name; empty for the other two
 * @serial: counts the pages in the order in which they were made; 0 for the plain screen
 * @priority: that of a named page
 * @seconds: how long its text outlasts its latest write; 0 is for ever
 * @users: the open files that have it selected
 * @written_at: the time of its latest write
 * @blanked_at: when a write last made it blank
 * @cleared_edits: its screen's count of edits when the driver last cleared it
 * @has_text: its screen is not blank
 * @unseen: it has not been in front since it got text
 * @last_cursor: the cursor as the latest write left it
 * @next_cursor: a cursor left by a writer that moved without printing, if it is
 *	placed; the next new writer starts there
 * @glyphs: its own glyphs
 * @text: the buffer of @screen's lines
 * @screen: its text
 * @filter: that text as it is shown
 * @view: the part of it that is visible
 */
struct vfd_page {
	struct vfd_page *next;
	char name[VFD_PAGE_NAME_MAX + 1];
	u64 serial;
	unsigned int priority;
	unsigned int seconds;
	unsigned int users;
	ktime_t written_at;
	ktime_t blanked_at;
	unsigned long cleared_edits;
	bool has_text;
	bool unseen;
	struct vfd_cursor last_cursor;
	struct vfd_cursor next_cursor;
	struct vfd_glyphs glyphs;
	u16 *text;
	struct vfd_screen screen;
	struct vfd_flicker_filter filter;
	struct vfd_view view;
};

enum vfd_turn {
	VFD_TURN_NORMAL,
	VFD_TURN_REQUESTED,	/* the page has it whatever its priority */
	VFD_TURN_ENDED,		/* the user has cut it short */
};

/**
 * struct vfd_pages - the screens of a display
 * @plain: the plain screen; the named pages follow it, through its @next
 * @notice: the notice, once there has been one
 * @serials: the last serial given to a page
 * @chosen: the page whose turn it is, or @plain; a notice may cover it
 * @front: what the tube shows: @chosen or @notice
 * @turn: the kind of that turn
 * @turn_since: when it began, not counting the time under a notice up to @followed_at
 * @followed_at: when vfd_pages_follow() last ran
 * @last_turn: for each priority, the serial of the page that had the latest turn
 * @changed: something new has come in front, other than by taking turns
 * @page_ms: the attribute of that name
 * @notice_ms: likewise
 * @pace: how text scrolls
 */
struct vfd_pages {
	struct vfd_page plain;
	struct vfd_page *notice;
	u64 serials;
	struct vfd_page *chosen;
	struct vfd_page *front;
	enum vfd_turn turn;
	ktime_t turn_since;
	ktime_t followed_at;
	u64 last_turn[VFD_MAX_PRIORITY + 1];
	bool changed;
	unsigned int page_ms;
	unsigned int notice_ms;
	struct vfd_pace pace;
};

/**
 * struct vfd_choice - what should be in front
 * @page: the page whose turn it is, or the plain screen
 * @new_turn: the present turn is over
 * @front: @page, or the notice that covers it
 * @least_until: @front gives way at this time, once it has scrolled to its end
 * @until: the choice holds until then, unless something is written or scrolls
 */
struct vfd_choice {
	struct vfd_page *page;
	bool new_turn;
	struct vfd_page *front;
	ktime_t least_until;
	ktime_t until;
};

/* When a page's text goes, or KTIME_MAX. */
static inline ktime_t vfd_page_expiry(const struct vfd_page *page)
{
	return page->seconds ? page->written_at + (ktime_t)page->seconds * NSEC_PER_SEC : KTIME_MAX;
}

struct vfd_choice vfd_pages_choose(struct vfd_pages *pages, ktime_t now);
ktime_t vfd_pages_follow(struct vfd_pages *pages, ktime_t now);
ktime_t vfd_pages_scroll(struct vfd_pages *pages, ktime_t now);
int vfd_pages_request(struct vfd_pages *pages, const char *name, ktime_t now);
void vfd_pages_written(struct vfd_pages *pages, struct vfd_page *page, ktime_t now);

int vfd_pages_init(struct vfd_pages *pages, const struct vfd_geometry *geometry);
void vfd_pages_destroy(struct vfd_pages *pages);
void vfd_pages_expire(struct vfd_pages *pages, ktime_t now);
int vfd_pages_add_notice(struct vfd_pages *pages, const struct vfd_geometry *geometry);
int vfd_pages_get(struct vfd_pages *pages, const char *name, ktime_t now, struct vfd_page **found);

#endif
