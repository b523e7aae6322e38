// SPDX-License-Identifier: GPL-2.0-only
/* The stand-in's tube, records and faults, in /sys/kernel/debug/vfd-sim-uart/NAME. */

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/seq_file.h>
#include <linux/string.h>

#include "uart.h"

/* That the firmware scrolls is likely; how it does is made up. */
#define SCROLL_STEP_MS	300
#define SCROLL_GAP	3

static const char *const fault_names[FW_FAULTS] = {
	[FW_DEAF] = "deaf",
	[FW_NOK] = "nok",
	[FW_MUTE] = "mute",
	[FW_LATE] = "late",
	[FW_SPLIT] = "split",
	[FW_NOISE] = "noise",
	[FW_GARBLE] = "garble",
	[FW_NO_TIME] = "no_time",
	[FW_BAD_TIME] = "bad_time",
	[FW_HANG] = "hang",
};

/* Returns the length of the text without its trailing blanks. */
static size_t read_face(struct fw *fw, char *text, s64 *age_ms)
{
	size_t len;

	mutex_lock(&fw->lock);
	fw_face_text(fw, text);
	*age_ms = ktime_ms_delta(ktime_get(), fw->text_at);
	mutex_unlock(&fw->lock);

	for (len = strlen(text); len && text[len - 1] == ' '; len--)
		text[len - 1] = '\0';

	return len;
}

static int text_show(struct seq_file *s, void *unused)
{
	char text[FW_DATA_MAX + 1];
	s64 age_ms;

	read_face(s->private, text, &age_ms);
	seq_printf(s, "%s\n", text);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(text);

static int view_show(struct seq_file *s, void *unused)
{
	struct fw *fw = s->private;
	char text[FW_DATA_MAX + 1];
	size_t len, cell, at;
	s64 age_ms;
	u32 step;

	len = read_face(fw, text, &age_ms);
	step = len > FW_CELLS ? div_s64(age_ms, SCROLL_STEP_MS) : 0;

	seq_printf(s, "tube %s\nreads %s\nbrightness 100\nrow\ntext ", fw->name, text);
	for (cell = 0; cell < FW_CELLS; cell++) {
		at = (step + cell) % (max_t(size_t, len, FW_CELLS) + SCROLL_GAP);
		seq_putc(s, at < len ? text[at] : ' ');
	}
	seq_putc(s, '\n');

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(view);

static int journal_show(struct seq_file *s, void *unused)
{
	struct fw_journal *journal = s->private;

	mutex_lock(journal->lock);
	seq_write(s, journal->text, journal->len);
	mutex_unlock(journal->lock);

	return 0;
}

static int journal_open(struct inode *inode, struct file *file)
{
	return single_open(file, journal_show, inode->i_private);
}

static ssize_t journal_clear(struct file *file, const char __user *buf, size_t size, loff_t *pos)
{
	struct fw_journal *journal = file_inode(file)->i_private;

	mutex_lock(journal->lock);
	journal->len = 0;
	mutex_unlock(journal->lock);

	return size;
}

static const struct file_operations journal_fops = {
	.owner = THIS_MODULE,
	.open = journal_open,
	.read = seq_read,
	.write = journal_clear,
	.llseek = seq_lseek,
	.release = single_release,
};

static void fw_unpublish(void *dir)
{
	debugfs_remove_recursive(dir);
}

int devm_fw_publish(struct fw *fw, struct dentry *root)
{
	struct dentry *dir = debugfs_create_dir(fw->name, root);
	struct dentry *faults = debugfs_create_dir("faults", dir);
	unsigned int i;

	debugfs_create_file("text", 0444, dir, fw, &text_fops);
	debugfs_create_file("view", 0444, dir, fw, &view_fops);
	debugfs_create_file("log", 0644, dir, &fw->log, &journal_fops);
	debugfs_create_file("violations", 0644, dir, &fw->violations, &journal_fops);
	debugfs_create_u32("late_ms", 0644, dir, &fw->late_ms);
	debugfs_create_u32("boot_ms", 0644, dir, &fw->boot_ms);
	debugfs_create_bool("console", 0644, dir, &fw->console);
	for (i = 0; i < FW_FAULTS; i++)
		debugfs_create_u32(fault_names[i], 0644, faults, &fw->faults[i]);

	return devm_add_action_or_reset(fw->dev, fw_unpublish, dir);
}
