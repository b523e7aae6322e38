// SPDX-License-Identifier: GPL-2.0-only
/* The screens that share a tube: how long each lives, and which one is in front. */

#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "pages.h"

static int vfd_page_init(struct vfd_page *page, const struct vfd_geometry *geometry, gfp_t gfp)
{
	unsigned int row;

	/* Apart from the page, since together they would round up to twice the size. */
	page->text = kcalloc(geometry->rows * geometry->line_max, sizeof(*page->text), gfp);
	if (!page->text)
		return -ENOMEM;

	page->screen.geometry = geometry;
	for (row = 0; row < geometry->rows; row++) {
		page->screen.line[row].ch = page->text + row * geometry->line_max;
		page->screen.line[row].max = geometry->line_max;
	}
	vfd_screen_clear(&page->screen);

	return 0;
}

static struct vfd_page *vfd_page_alloc(struct vfd_pages *pages, const struct vfd_geometry *geometry)
{
	struct vfd_page *page = kzalloc(sizeof(*page), GFP_KERNEL_ACCOUNT);

	if (!page || vfd_page_init(page, geometry, GFP_KERNEL_ACCOUNT)) {
		kfree(page);
		return NULL;
	}
	page->serial = ++pages->serials;
	page->unseen = true;

	return page;
}

static void vfd_page_free(struct vfd_page *page)
{
	kfree(page->text);
	kfree(page);
}

static void vfd_page_clear(struct vfd_page *page)
{
	vfd_screen_clear(&page->screen);
	vfd_flicker_release(&page->filter);
	page->last_cursor = (struct vfd_cursor) { };
	page->cleared_edits = page->screen.edits;
	page->has_text = false;
}

int vfd_pages_init(struct vfd_pages *pages, const struct vfd_geometry *geometry)
{
	pages->chosen = &pages->plain;
	pages->front = &pages->plain;

	return vfd_page_init(&pages->plain, geometry, GFP_KERNEL);
}

void vfd_pages_destroy(struct vfd_pages *pages)
{
	struct vfd_page *page;

	while ((page = pages->plain.next)) {
		pages->plain.next = page->next;
		vfd_page_free(page);
	}
	if (pages->notice)
		vfd_page_free(pages->notice);
	kfree(pages->plain.text);
}

int vfd_pages_add_notice(struct vfd_pages *pages, const struct vfd_geometry *geometry)
{
	if (!pages->notice)
		pages->notice = vfd_page_alloc(pages, geometry);

	return pages->notice ? 0 : -ENOMEM;
}

/* Clear the pages whose time is up, and free those that are blank and unused. */
void vfd_pages_expire(struct vfd_pages *pages, ktime_t now)
{
	struct vfd_page **link = &pages->plain.next, *page;

	while ((page = *link)) {
		if (page->has_text && now >= vfd_page_expiry(page))
			vfd_page_clear(page);
		if (page->has_text || page->users || page == pages->chosen) {
			link = &page->next;
		} else {
			*link = page->next;
			vfd_page_free(page);
		}
	}
}

/* Find the page called @name, or make it. The empty name is the plain screen's. */
int vfd_pages_get(struct vfd_pages *pages, const char *name, ktime_t now, struct vfd_page **found)
{
	struct vfd_page *page, *last = NULL;
	unsigned int count = 0;

	vfd_pages_expire(pages, now);
	*found = NULL;
	for (page = &pages->plain; page; last = page, page = page->next) {
		if (!strcmp(page->name, name))
			*found = page;
		else if (page->serial && (page->has_text || page->users))
			count++;
	}
	if (*name && count == VFD_MAX_PAGES)
		return -ENOSPC;
	if (*found)
		return 0;

	*found = vfd_page_alloc(pages, pages->plain.screen.geometry);
	if (!*found)
		return -ENOMEM;

	strscpy((*found)->name, name, sizeof(page->name));
	last->next = *found;

	return 0;
}

/* The highest rank is shown. The plain screen's is just below that of an alert. */
static int vfd_page_rank(const struct vfd_page *page)
{
	return page->serial ? 2 * page->priority : 2 * VFD_ALERT_PRIORITY - 1;
}

/* A page whose old rows are still held keeps its place, so that a rewrite cannot flicker. */
static bool vfd_page_competes(const struct vfd_pages *pages, const struct vfd_page *page,
			      ktime_t now)
{
	return (page->has_text || (page == pages->chosen && page->filter.held)) &&
	       now < vfd_page_expiry(page);
}

/* Of the pages with the highest rank, return the one whose turn is next. */
static struct vfd_page *vfd_pages_next(struct vfd_pages *pages, ktime_t now)
{
	struct vfd_page *page, *best = NULL, *chosen = pages->chosen;

	for (page = &pages->plain; page; page = page->next) {
		u64 last = pages->last_turn[page->priority];
		int rank = vfd_page_rank(page);

		if (rank == vfd_page_rank(chosen))
			last = chosen->serial;
		if (!vfd_page_competes(pages, page, now))
			continue;
		if (!best || rank > vfd_page_rank(best))
			best = page;
		else if (rank == vfd_page_rank(best) && best->serial <= last && page->serial > last)
			best = page;
	}

	return best ? best : &pages->plain;
}

/* The time under a notice is no part of a turn. */
static ktime_t vfd_turn_since(const struct vfd_pages *pages, ktime_t now)
{
	if (pages->front != pages->notice)
		return pages->turn_since;

	return pages->turn_since + now - max(pages->turn_since, pages->followed_at);
}

static struct vfd_choice vfd_pages_choose_turn(struct vfd_pages *pages, ktime_t now, bool covered)
{
	struct vfd_page *next = vfd_pages_next(pages, now), *chosen = pages->chosen;
	struct vfd_choice stay = { chosen, false, chosen, KTIME_MAX, vfd_page_expiry(chosen) };
	struct vfd_choice give_way = { next, true, next, KTIME_MAX, now };
	bool normal = pages->turn == VFD_TURN_NORMAL;
	ktime_t since = vfd_turn_since(pages, now), end;

	if (normal && next == chosen)
		return stay;
	if (pages->turn == VFD_TURN_ENDED || !vfd_page_competes(pages, chosen, now) ||
	    (normal && vfd_page_rank(next) > vfd_page_rank(chosen)))
		return give_way;
	if (covered)
		return stay;

	/* Text that comes later does not prolong the turn, or a busy page would keep it. */
	stay.least_until = since + ms_to_ktime(pages->page_ms);
	end = vfd_view_read_at(&chosen->view, &pages->pace, since, stay.least_until);
	end = max(end, stay.least_until);
	if (now >= end)
		return give_way;

	stay.until = min(stay.until, end);

	return stay;
}

/* Say what should be in front at @now, and until when. This changes nothing. */
struct vfd_choice vfd_pages_choose(struct vfd_pages *pages, ktime_t now)
{
	ktime_t least_until = KTIME_MAX, end = 0;
	struct vfd_page *notice = pages->notice;
	struct vfd_choice choice;

	if (notice && notice->has_text) {
		if (pages->notice_ms)
			least_until = notice->written_at + ms_to_ktime(pages->notice_ms);
		end = vfd_view_read_at(&notice->view, &pages->pace, notice->written_at, KTIME_MAX);
		end = max(end, least_until);
	}

	choice = vfd_pages_choose_turn(pages, now, now < end);
	if (now < end) {
		choice.front = notice;
		choice.least_until = least_until;
		choice.until = min(choice.until, end);
	}

	return choice;
}

/* Bring a page's view up to date. Return when a row that is held back must be shown. */
static ktime_t vfd_page_follow(struct vfd_page *page, ktime_t now)
{
	ktime_t next = vfd_flicker_run(&page->filter, &page->screen, now);

	vfd_view_follow(&page->view, &page->screen, &page->filter, now);

	return next;
}

static void vfd_pages_begin_turn(struct vfd_pages *pages, struct vfd_page *page,
				 enum vfd_turn turn, ktime_t now)
{
	/* A page starts at the start of its text. The plain screen goes on where it was. */
	if (page != pages->chosen && page->serial)
		page->view = (struct vfd_view) { };
	/* What it showed last is not on the tube, and must not come back. */
	if (page != pages->chosen)
		vfd_flicker_release(&page->filter);
	if (page->serial)
		pages->last_turn[page->priority] = page->serial;
	pages->changed |= page->unseen || vfd_page_rank(page) != vfd_page_rank(pages->chosen);
	pages->chosen = page;
	pages->turn = turn;
	pages->turn_since = now;
}

/* Put in front what belongs there. Return when a row that is held back must be shown. */
ktime_t vfd_pages_follow(struct vfd_pages *pages, ktime_t now)
{
	struct vfd_page *notice = pages->notice;
	struct vfd_choice choice;

	vfd_page_follow(pages->chosen, now);
	if (notice && notice->has_text)
		vfd_page_follow(notice, now);

	choice = vfd_pages_choose(pages, now);
	pages->turn_since = vfd_turn_since(pages, now);
	pages->followed_at = now;
	if (choice.new_turn)
		vfd_pages_begin_turn(pages, choice.page, VFD_TURN_NORMAL, now);
	choice.page->unseen = false;
	if (notice && notice != choice.front && (notice->has_text || notice == pages->front)) {
		vfd_page_clear(notice);
		vfd_page_follow(notice, now);
		pages->changed = true;
	}
	if (choice.front != pages->front)
		vfd_view_pause(&pages->front->view, now);
	if (choice.front != choice.page)
		vfd_view_pause(&choice.page->view, now);
	pages->front = choice.front;
	vfd_pages_expire(pages, now);

	return min(vfd_page_follow(pages->chosen, now), vfd_page_follow(pages->front, now));
}

/* After vfd_pages_follow(). Return when the text next moves or gives way, or KTIME_MAX. */
ktime_t vfd_pages_scroll(struct vfd_pages *pages, ktime_t now)
{
	struct vfd_choice choice = vfd_pages_choose(pages, now);
	struct vfd_pace pace = pages->pace;
	ktime_t next;

	/* Text that is about to give way starts no further lap. */
	pace.once = now + ms_to_ktime(pace.pause_ms) >= choice.least_until;
	next = vfd_view_scroll(&pages->front->view, now, &pace);
	if (choice.least_until != KTIME_MAX)
		choice = vfd_pages_choose(pages, now);

	return min(next, choice.until);
}

/* Give the page called @name one turn. Call vfd_pages_follow() before and after. */
int vfd_pages_request(struct vfd_pages *pages, const char *name, ktime_t now)
{
	struct vfd_page *page;

	for (page = pages->plain.next; page; page = page->next) {
		if (!page->has_text || strcmp(page->name, name))
			continue;

		page->view = (struct vfd_view) { };
		vfd_pages_begin_turn(pages, page, VFD_TURN_REQUESTED, now);
		pages->changed = true;
		return 0;
	}

	return -ENOENT;
}

/* Has the text of the plain screen been in sight for long enough? */
static bool vfd_plain_screen_is_read(const struct vfd_pages *pages, ktime_t now)
{
	const struct vfd_page *plain = &pages->plain;

	return now >= plain->written_at + ms_to_ktime(pages->notice_ms) &&
	       plain->filter.edits == plain->screen.edits &&
	       now >= vfd_view_read_at(&plain->view, &pages->pace, plain->written_at, KTIME_MAX);
}

static void vfd_notice_written(struct vfd_page *notice)
{
	unsigned int row;

	for (row = 0; row < notice->screen.geometry->rows; row++) {
		struct vfd_scroll *scroll = &notice->view.row[row].scroll;

		/* Even a notice of blanks covers the screen. */
		notice->has_text |= notice->screen.line[row].len > 0;
		/* One that is repeated scrolls on to its end, and only then starts again. */
		if (scroll->end_seen_at != KTIME_MAX)
			*scroll = (struct vfd_scroll) { };
	}
	notice->view.version = 0;
}

/* After a write that has edited the screen of @page. */
void vfd_pages_written(struct vfd_pages *pages, struct vfd_page *page, ktime_t now)
{
	const struct vfd_screen *s = &page->screen;
	bool was_blank = !page->has_text;
	unsigned int row;

	page->written_at = now;
	page->has_text = false;
	for (row = 0; row < s->geometry->rows; row++)
		page->has_text |= vfd_trimmed(s->line[row].ch, s->line[row].len) > 0;

	/* A page that was blank only between two writes of a burst is nothing new. */
	if (was_blank && now > page->blanked_at + ms_to_ktime(VFD_BURST_MS))
		page->unseen = true;
	else if (!was_blank && !page->has_text)
		page->blanked_at = now;

	if (page == pages->notice) {
		vfd_notice_written(page);
		return;
	}
	if (!page->has_text)
		return;

	if (pages->turn == VFD_TURN_REQUESTED && (was_blank || !page->serial) &&
	    vfd_page_rank(page) > vfd_page_rank(pages->chosen))
		pages->turn = VFD_TURN_NORMAL;
	if (page->priority && page->priority < VFD_ALERT_PRIORITY && pages->plain.has_text &&
	    vfd_plain_screen_is_read(pages, now))
		vfd_page_clear(&pages->plain);
}
