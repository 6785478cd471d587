function revealSteps(lesson) {
  const steps = [...lesson.querySelectorAll("[data-step]")];
  const controls = lesson.querySelector(".controls");
  const progress = controls.querySelector("output");
  const button = (name) => lesson.querySelector(`button[name=${name}]`);
  let shown = null; // how many steps are seen, or null while the page is read whole

  // All that follows a hidden step is hidden too, or it would give the answer away.
  function hideFrom(step) {
    step.classList.add("unseen");
    for (let part = step; part !== lesson; part = part.parentElement) {
      for (let later = part.nextElementSibling; later && later !== controls; later = later.nextElementSibling) {
        later.classList.add("unseen");
      }
    }
  }

  function show(count) {
    shown = count === null ? null : Math.max(0, Math.min(count, steps.length));
    lesson.querySelectorAll(".unseen").forEach((part) => part.classList.remove("unseen"));
    if (shown !== null && shown < steps.length) hideFrom(steps[shown]);
    lesson.classList.toggle("unfinished", shown !== null && shown < steps.length);
    controls.hidden = shown === null;
    button("start").hidden = shown !== null;
    // Not `disabled`, which would take the keyboard's focus away.
    button("back").setAttribute("aria-disabled", shown === 0);
    button("next").setAttribute("aria-disabled", shown === steps.length);
    progress.value = progress.dataset.words.replace("{shown}", shown ?? steps.length).replace("{total}", steps.length);
  }

  function move(by) {
    show(shown === null ? (by > 0 ? 0 : steps.length - 1) : shown + by);
    const newest = steps[shown - 1] ?? lesson;
    (newest.matches(".link") ? newest.lastElementChild : newest).scrollIntoView({ block: "nearest" });
  }

  button("start").onclick = () => (move(1), button("next").focus());
  button("back").onclick = () => move(-1);
  button("next").onclick = () => move(1);
  button("all").onclick = () => (show(null), button("start").focus({ preventScroll: true }));

  // Inside somebody's own page, the keys are theirs unless the focus is in the lesson.
  (document.body.matches(".gauss-tutor-page") ? document : lesson).addEventListener("keydown", (event) => {
    const by = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
    if (!by || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    move(by);
  });

  show(null);
}
